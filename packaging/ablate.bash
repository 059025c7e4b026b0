# Completion for ablate(1). It asks the program, so it knows what that knows.
_ablate() {
  local program=$1 word=$2 before=$3 command=() choices=
  local commands='run replay export inspect plan solve generate progress recordings chart scenarios devices doctor probes'
  [[ $COMP_CWORD -gt 1 && " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=("${COMP_WORDS[1]}")

  if [[ $before == --backend ]]; then
    choices='auto vulkan cpu'
  elif [[ $before == --field ]]; then
    choices='temperature damage stress pressure shear strain displacement gas coldest frost thawed absorbed hottest electric pulse-dose chance'
  elif [[ $before == --phase ]]; then
    choices='plain arterial portal delayed'
  elif [[ $before == generate ]]; then
    choices='easy medium hard'
  elif [[ $before == chart ]]; then
    choices=$("$program" probes | cut -d' ' -f1)
  elif [[ $word == -* ]]; then
    choices=$("$program" "${command[@]}" --help | grep -oE -- '--[a-z-]+')
  elif [[ $COMP_CWORD == 1 || $before =~ ^(run|plan|solve|export)$ ]]; then
    choices=$("$program" scenarios | cut -d' ' -f1)
    [[ $COMP_CWORD == 1 ]] && choices+=" $commands"
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word"; compgen -f -- "$word")
    return
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _ablate ablate
