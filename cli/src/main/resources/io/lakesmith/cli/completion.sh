#compdef lakesmith
# Completion of the lakesmith command, for bash 3.2 or later and for zsh. `lakesmith completion` prints it.
# It starts no Java, and evaluates nothing that it finds on the command line or in a pipeline's folder.

# Sets `takes` for a verb and one of: an option, a parameter's place from 0, or the word "options".
_lakesmith_takes() {
  case "$1 $2" in
    # CASES
    *) takes='' ;;
  esac
}

# Prints the tables of the pipeline in a folder. Of pipeline.yaml it reads only the keys, in block and flow style.
_lakesmith_tables() {
  command ls -- "$1/gold" 2>/dev/null | command sed -n 's/^\([A-Za-z0-9][A-Za-z0-9_]*\)\.sql$/gold.\1/p'
  [[ -f $1/pipeline.yaml && -r $1/pipeline.yaml ]] || return 0
  LC_ALL=C command awk '
    function key(name, level, value) {
      gsub(/["\047 :]/, "", name)
      if (level == 1) layer = name == "sources" ? "bronze" : (name == "silver" || name == "gold") ? name : ""
      else if (level == 2) table = name ~ /^[A-Za-z0-9][A-Za-z0-9_]*$/ ? layer "." name : ""
      if (layer == "" || table == "") return
      if (level == 2) print table
      if (level == 3 && layer name == "silverhistory" && value !~ /^ *(false|no|off)/) print table "_history"
      if (level == 3 && layer name == "goldmodel") print table "_metrics"
    }
    {
      rest = $0
      if (NR == 1) sub(/^\357\273\277/, "", rest)
      if (!open) {
        if (match(rest, /^ *["\047]?[A-Za-z0-9_.<-]+["\047]? *:/)) {
          name = substr(rest, 1, RLENGTH)
          rest = substr(rest, RLENGTH + 1)
          indent = match(name, /[^ ]/)
          while (depth && indents[depth] >= indent) depth--
          indents[++depth] = indent
          key(name, depth, rest)
        }
        if (rest !~ /^ *(&[^ ]+ +)?[{]/ || depth > 2) next
      }
      while (match(rest, /["\047]?[A-Za-z0-9_.<-]+["\047]? *:|"[^"]*"|\047[^\047]*\047|[{}]|(^| )#.*/)) {
        name = substr(rest, RSTART, RLENGTH)
        rest = substr(rest, RSTART + RLENGTH)
        if (name == "{") open++
        else if (name == "}") open -= (open > 0)
        else if (name ~ /^[^#]*:$/) key(name, depth + open, rest)
      }
    }' <"$1/pipeline.yaml"
}

# Takes the words after the command, without their quotes, up to the cursor. Sets `takes` to what the last one is,
# `typed` to the part of it that is being completed, `lead` to what stands before that, and `offers`.
_lakesmith_find() {
  local verb='' folder=. place=0 option='' dashes=''
  while (($# > 1)); do
    takes=''
    if [[ -n $option ]]; then
      _lakesmith_takes "$verb" "$option"
      option=''
    elif [[ -z $dashes && $1 == -- ]]; then
      dashes=yes
    elif [[ -z $dashes && $1 == -* ]]; then
      _lakesmith_takes "$verb" "$1"
      [[ -z $takes ]] || option=$1
      takes=''
    elif [[ -z $verb ]]; then
      verb=$1
    else
      _lakesmith_takes "$verb" "$place"
      place=$((place + 1))
    fi
    [[ $takes != pipeline ]] || folder=$1
    shift
  done
  typed=$1 lead='' offers=''
  if [[ -n $option ]]; then
    _lakesmith_takes "$verb" "$option"
  elif [[ -z $dashes && $typed == --*=* ]]; then
    _lakesmith_takes "$verb" "${typed%%=*}"
    lead=${typed%%=*}= typed=${typed#*=}
  elif [[ -z $dashes && $typed == -* ]]; then
    _lakesmith_takes "$verb" options
  else
    _lakesmith_takes "$verb" "$place"
    [[ -n $takes ]] || _lakesmith_takes "$verb" options
  fi
  case $takes in
    'words '*) offers=${takes#words } ;;
    table)
      if [[ $typed == *[,+]* ]]; then
        lead=$lead${typed%"${typed##*[,+]}"} typed=${typed##*[,+]}
      fi
      [[ $folder != \~/* ]] || folder=$HOME/${folder#*/}
      [[ $folder != pipeline.yaml ]] || folder=.
      offers=$(_lakesmith_tables "${folder%/pipeline.yaml}" | command sort -u)
      # A name may be typed without its layer.
      [[ $'\n'$offers == *$'\n'"$typed"* ]] || offers=$(printf '%s\n' "$offers" | command cut -d . -f 2 | command sort -u)
      ;;
  esac
}

_lakesmith_bash() {
  local line=${COMP_LINE:0:COMP_POINT} word='' started='' quote='' letter at takes typed lead offers offer
  local IFS=$' \t\n' words
  words=()
  # COMP_WORDS would not do: it keeps the quotes, and is cut at each = and : in some versions.
  for ((at = 0; at < ${#line}; at++)); do
    letter=${line:at:1}
    if [[ $letter == \\ && $quote != \' ]]; then
      at=$((at + 1))
      word=$word${line:at:1} started=yes
    elif [[ $letter == "$quote" ]]; then
      quote=''
    elif [[ -z $quote && ($letter == \" || $letter == \') ]]; then
      quote=$letter started=yes
    elif [[ -n $quote || $letter != [[:space:]] ]]; then
      word=$word$letter started=yes
    elif [[ -n $started ]]; then
      words[${#words[@]}]=$word
      word='' started=''
    fi
  done
  words[${#words[@]}]=$word
  COMPREPLY=()
  ((${#words[@]} > 1)) || return 0
  _lakesmith_find "${words[@]:1}"
  # Readline lists and quotes the paths itself. Bash 3.2 has no compopt, and lists files whenever there is no offer.
  case $takes in
    file) ;;
    folder | pipeline) compopt +o default -o dirnames 2>/dev/null ;;
    *) compopt +o default 2>/dev/null ;;
  esac
  [[ -n $quote || ${COMP_WORDBREAKS-} != *=* ]] || lead=${lead#*=}
  for offer in $offers; do
    [[ $offer != "$typed"* ]] || COMPREPLY[${#COMPREPLY[@]}]=$lead$offer
  done
  return 0
}

_lakesmith_zsh() {
  local takes typed lead offers
  _lakesmith_find "${(@Q)words[2,CURRENT-1]}" "$PREFIX"
  compset -p ${#lead}
  case $takes in
    file) _files ;;
    folder | pipeline) _files -/ ;;
    *) compadd -- ${=offers} ;;
  esac
}

if [[ -z ${ZSH_VERSION-} ]]; then
  complete -o default -F _lakesmith_bash lakesmith
else
  type compdef >/dev/null || { autoload -Uz compinit && compinit; }
  compdef _lakesmith_zsh lakesmith
  # From a folder of fpath, zsh runs this file as the completion itself.
  [[ ${funcstack[1]-} != _lakesmith ]] || _lakesmith_zsh
fi
