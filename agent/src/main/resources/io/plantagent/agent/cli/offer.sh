# Sets offer to what may stand at a place in a command: some words, or FILE. Fails if there is no such place.
_plant_agent_at() {
  case "$1 $2" in
@TABLE@
    *) offer='' && return 1 ;;
  esac
}

# The same for the word being typed, which comes first, after the words that follow it here.
_plant_agent_offer() {
  local typed="$1" command='' flag='' count=0 word
  shift
  for word in "$@"; do
    if [ -n "$flag" ]; then
      [ "$word" = '=' ] || flag=''
    elif [ "${word#-}" != "$word" ]; then
      if _plant_agent_at "$command" "$word"; then flag=$word; fi
    elif _plant_agent_at "$command" commands; then
      command=$command/$word
    else
      count=$((count + 1))
    fi
  done
  if [ -n "$flag" ]; then
    _plant_agent_at "$command" "$flag"
  elif [ "${typed#-}" != "$typed" ]; then
    _plant_agent_at "$command" flags
  else
    _plant_agent_at "$command" commands || _plant_agent_at "$command" "$count"
  fi
}
