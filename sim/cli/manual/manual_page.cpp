#include "sim/cli/manual/manual.h"
#include "sim/judge/profile/catalogue.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr const char* kHead = R"(.\" -*- coding: utf-8 -*-
.TH LCDSIM 1 "" "lcdsim )" LCDSIM_VERSION R"(" "User Commands"
.SH NAME
lcdsim \- check an interface to an HD44780-class LCD module against its datasheet
.SH SYNOPSIS
)";

constexpr const char* kDescription = R"(.SH DESCRIPTION
.B lcdsim
runs a Verilog or VHDL design, or a recorded waveform, against a model of a character LCD module.
It checks the bus timing, busy times and initialisation, shows the screen, and says what to change.
.PP
Quantities carry units, such as 50MHz or 1.64ms.
.B \-\-help
after a command lists its flags, and
.B lcdsim \-\-version
prints the version.
)";

constexpr const char* kTail = R"(.SH "EXIT STATUS"
.TP
.B 0
Pass.
.TP
.B 1
Fail.
.TP
.B 2
Could not run: bad usage, unreadable input or a build error.
.TP
.B 3
Inconclusive: no error, but something could not be decided.
.SH ENVIRONMENT
.TP
.B LCDSIM_CACHE
The folder for compiled designs.
.TP
.B NO_COLOR
Turns colour off.
.SH EXAMPLES
.nf
lcdsim run top.v lcd.v \-\-clock 50MHz \-\-module all
lcdsim check capture.sr \-\-html report.html
lcdsim diff golden.fst new.fst
.fi
.SH "SEE ALSO"
.BR verilator (1),
.BR ghdl (1),
.BR gtkwave (1),
and the full manual in share/doc/lcdsim of the installation.
)";

/// The zero-width escape keeps a leading dot or quote from being read as a request.
std::string roff(std::string_view text) {
  return "\\&" + replace_all(replace_all(text, "\\", "\\e"), "-", "\\-");
}

std::string usage_of(const Flag& flag) {
  const std::string value = "\\fI" + roff(flag.value) + "\\fR";
  if (is_operand(flag)) return value + (is_repeatable(flag) ? "..." : "");
  return "\\fB" + roff(replace_all(flag.name, ",", ", ")) + "\\fR" +
         (flag.value.empty() ? "" : " " + value);
}

std::string synopsis_of(Command& command) {
  std::string operands;
  bool has_flags = false;
  for (const Flag& flag : command.flags()) {
    has_flags = has_flags || !is_operand(flag);
    if (!is_operand(flag)) continue;
    operands += flag.required ? " " + usage_of(flag) : " [" + usage_of(flag) + "]";
  }
  return "\\fBlcdsim " + command.name() + "\\fR" + (has_flags ? " [\\fIFLAG\\fR]..." : "") +
         operands + "\n";
}

std::string section_of(Command& command) {
  std::string text = ".SS " + command.name() + "\n" + roff(command.summary()) + ".\n";
  for (const Flag& flag : command.flags()) {
    text += ".TP\n" + usage_of(flag) + "\n" + roff(flag.help) + ".\n";
    if (is_repeatable(flag) && !is_operand(flag)) text += "Repeatable.\n";
  }
  return text;
}

}  // namespace

std::string manual_page(const Commands& commands) {
  std::vector<std::string> synopses;
  std::string sections;
  for (const auto& command : commands) {
    synopses.push_back(synopsis_of(*command));
    sections += section_of(*command);
  }
  return kHead + join(synopses, ".br\n") + kDescription + ".SH COMMANDS\n" + sections +
         ".SH MODULES\n" + roff(join(built_in_names(), ", ")) + ".\n" + kTail;
}

}  // namespace lcdsim
