#!/bin/bash
# Proves a design's assertions for all time and reaches its covers, with Yosys and its ABC.
set -euo pipefail

usage() {
  cat <<'TEXT'
Usage: prove.sh --top MODULE [OPTION...] FILE...
  --param NAME=N   set a parameter of the top module
  --cut WIRE       let a wire, such as u_master.wait_over, take any value at any time
  --traces FOLDER  write a VCD file for each cover reached and each assertion refuted
  --timeout N      seconds for each search (default 300)
Exit status: 0 proved, 1 refuted or a cover is unreachable, 2 could not run, 3 undecided.
TEXT
}

die() {
  printf 'prove.sh: %s\n' "$1" >&2
  exit 2
}

here=$(dirname "$(realpath "$0")")
top='' traces='' timeout=300 parameters='' cuts=''
files=("$here"/lcd_{stopwatch,bus_properties,read_properties}.sv)

# Values go into Yosys and ABC scripts, so each must be one plain word.
set_option() {
  local name='[A-Za-z_][A-Za-z0-9_]*'
  case $1 in
    --top) [[ $2 =~ ^$name$ ]] && top=$2 ;;
    --param) [[ $2 =~ ^$name=[0-9]+$ ]] && parameters+=" -chparam ${2/=/ }" ;;
    --cut) [[ $2 =~ ^[][A-Za-z0-9_.]+$ ]] && cuts+="select -assert-any w:$2; cutpoint w:$2; " ;;
    --traces) mkdir -p -- "$2" && traces=$(realpath -- "$2") ;;
    --timeout) [[ $2 =~ ^[1-9][0-9]{0,5}$ ]] && timeout=$2 ;;
    *) die "unknown option $1; see --help" ;;
  esac || die "$1 cannot be '$2'; see --help"
}

read_arguments() {
  while (($# > 0)); do
    case $1 in
      -h | --help) usage && exit ;;
      -*) set_option "$1" "${2-}" && shift ;;
      *)
        [[ -f $1 ]] || die "$1: no such file"
        files+=("$(realpath -- "$1")")
        ;;
    esac
    shift
  done
  [[ -n $top ]] || die "--top is missing; see --help"
  # Yosys can drop a bind without a word, and the proof would pass with the properties left out.
  if grep -qzE '\bbind\s[^;]*\slcd_(bus|read)_properties\b' "${files[@]}"; then
    die "Yosys does not support bind; instantiate the properties"
  fi
}

prepare() {
  cp "$here/names.techmap" "$here/prepare.ys" .
  # Yosys would cut or pad such a port, and the proof would be of other wires than the design's.
  yosys -q -e 'Resizing cell port' -f 'verilog -defer -formal -sv' "${files[@]}" \
    -p "hierarchy -check -top $top $parameters; proc; flatten; $cuts script prepare.ys" \
    > yosys.log 2>&1 && return
  cat yosys.log >&2
  case $(< yosys.log) in
    *"Resizing cell port"*)
      die "a port and its wire differ in width; check BusWidth, and write 1 as 1'b1"
      ;;
    *clocks*) die "the design must use the rising edge of one input, and only as a clock" ;;
    *@unsupported*) die "latches and liveness properties are not supported" ;;
    *"selection is empty"*) die "a wire given to --cut does not exist" ;;
    *) die "Yosys could not prepare the design" ;;
  esac
}

# goals KIND: the output number and name of each assertion or cover, by name.
goals() {
  sed -nE "s/^output ([0-9]+) 0 (.*)\.lcd_$1\$/\1 \2/p" "$1.map" | sort -k 2
}

# search KIND COMMANDS: runs ABC, with the design's assumptions in force.
search() {
  yosys-abc -c "read $1.aig; fold; strash; $2" 2>&1 || die "yosys-abc failed"
}

# Random traces find most of what can be reached, far sooner than a solver does.
simulate='sim3 -F 8000 -W 1 -R 1'

# reached LOG OUTPUT: prints the cycle in which a search reached that output.
reached() {
  sed -nE "s/^Output +$2 (of miter .* )?was asserted in frame +([0-9]+).*/\2/p" <<< "$1" |
    grep -m 1 .
}

# report WORD NAME [CYCLE]
report() {
  printf '%-12s%s%s\n' "$1" "$2" "${3:+ in cycle $3}"
}

# write_trace KIND OUTPUT NAME SEARCH
write_trace() {
  [[ -n $traces ]] || return 0
  rm -f trace.aiw
  search "$1" "$cone -a -O $2; $4; write_cex -a trace.aiw" > /dev/null
  grep -E '^(input|init) ' "$1.map" > inputs.map
  yosys -q -p "read_rtlil design.il; sim -clock $(cut -d / -f 2 clock.txt) \
    -r trace.aiw -map inputs.map -vcd trace.vcd" > yosys.log 2>&1 ||
    die "no trace for $3: $(< yosys.log)"
  local id
  id=$(grep -F -m 1 "$3.lcd_$1 " trace.vcd | cut -d ' ' -f 4)
  grep -qx "b1 $id" trace.vcd || die "the trace for $3 does not replay"
  mv trace.vcd "$traces/${3//[^A-Za-z0-9_.]/_}.vcd"
}

failed=0 undecided=0

check_assertions() {
  local finder=$simulate log output name cycle
  log=$(search assert "$finder -a")
  if [[ $log != *"was asserted"* ]]; then
    finder="pdr -T $timeout"
    log=$(search assert "$finder")
  fi
  while read -r output name; do
    if [[ $log == *"Property proved"* ]]; then
      report proved "$name"
    elif cycle=$(reached "$log" "$output"); then
      report refuted "$name" "$cycle"
      write_trace assert "$output" "$name" "$finder"
      failed=1
    elif [[ $log == *"was asserted"* ]]; then
      report skipped "$name"
      failed=1
    else
      report undecided "$name"
      undecided=1
    fi
  done < <(goals assert)
}

check_covers() {
  local random log output name cycle
  random=$(search cover "$simulate -a")
  while read -r output name; do
    if cycle=$(reached "$random" "$output"); then
      report reached "$name" "$cycle"
      write_trace cover "$output" "$name" "$simulate"
      continue
    fi
    log=$(search cover "$cone -O $output; pdr -T $timeout")
    if cycle=$(reached "$log" 0); then
      report reached "$name" "$cycle"
      write_trace cover "$output" "$name" "pdr -T $timeout"
    elif [[ $log == *"Property proved"* ]]; then
      report unreachable "$name"
      failed=1
    else
      report undecided "$name"
      undecided=1
    fi
  done < <(goals cover)
}

read_arguments "$@"
type yosys yosys-abc > /dev/null 2>&1 || die "yosys and yosys-abc are needed (Debian package yosys)"
# Older releases of ABC cut a cone at the registers unless given -s. Newer ones refuse that option.
cone=cone
[[ $(yosys-abc -c 'cone -h' 2>&1) != *$'\t-s '* ]] || cone='cone -s'
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

prepare
for kind in assert cover; do
  [[ -n $(goals "$kind") ]] || die "$top has no $kind statement"
done
check_assertions
check_covers
exit $((failed ? 1 : undecided ? 3 : 0))
