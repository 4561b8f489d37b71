#compdef plant-agent
# Completion of plant-agent for zsh, from `plant-agent completion zsh`.

@OFFER@
_plant_agent() {
  local offer
  _plant_agent_offer "$PREFIX" ${words[2,CURRENT-1]}
  if [ "$offer" = FILE ]; then _files; else compadd -- ${=offer}; fi
}

# From fpath this file is the function itself. Otherwise it is being sourced.
if [ "${funcstack[1]}" = _plant-agent ]; then _plant_agent; else compdef _plant_agent plant-agent; fi
