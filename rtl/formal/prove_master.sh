#!/bin/bash
# Proves lcd_master. Takes the options of prove.sh; the parameters are those of lcd_master_proof.
# The timers are cut, so a wait may end at any moment: the proof holds for every length of wait.
here=$(dirname "$(realpath "$0")")
exec "$here/prove.sh" --top lcd_master_proof \
  --cut u_master.may_write --cut u_master.may_read --cut u_master.u_sequencer.timed_out \
  "$@" "$here"/../*.sv "$here/lcd_master_proof.sv"
