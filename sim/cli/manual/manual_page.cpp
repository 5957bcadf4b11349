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

std::string section_of(Command& command) {
  std::string text = ".SS " + command.name() + "\n" + roff(command.summary()) + ".\n.PP\n.nf\n";
  for (const Example& example : examples_of(command.name())) {
    text += "lcdsim " + roff(example.command) + "\n";
  }
  text += ".fi\n";
  for (const FlagGroup& group : group_flags(command.flags())) {
    text += ".PP\n\\fI" + roff(group.title) + "\\fR\n";
    for (const Flag& flag : group.flags) {
      text += ".TP\n\\fB" + roff(flag_usage(flag)) + "\\fR\n" + roff(flag_meaning(flag)) + ".\n";
    }
  }
  return text;
}

}  // namespace

std::string manual_page(const Commands& commands) {
  std::vector<std::string> synopses;
  std::string sections;
  for (const auto& command : commands) {
    synopses.push_back(roff(usage_line(command->name(), command->flags())) + "\n");
    sections += section_of(*command);
  }
  return kHead + join(synopses, ".br\n") + kDescription + ".SH COMMANDS\n" + sections +
         ".SH MODULES\n" + roff(join(built_in_names(), ", ")) + ".\n" + kTail;
}

}  // namespace lcdsim
