# Completion of plant-agent for bash, from `plant-agent completion bash`.

@OFFER@
_plant_agent() {
  local offer typed="${COMP_WORDS[COMP_CWORD]}"
  _plant_agent_offer "$typed" "${COMP_WORDS[@]:1:COMP_CWORD-1}"
  [ "$typed" != '=' ] || typed=''
  COMPREPLY=()
  if [ "$offer" = FILE ]; then
    compopt -o default
  else
    COMPREPLY=($(compgen -W "$offer" -- "$typed"))
  fi
}

complete -F _plant_agent plant-agent
