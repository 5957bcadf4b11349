#include "sim/output/text/rule_text.h"

#include "sim/support/units.h"

namespace lcdsim {
namespace {

struct RuleText {
  std::string_view severity;
  std::string_view title;
  std::string_view meaning;
  std::string_view cure;
};

RuleText text_of_rule(Rule rule) {
  switch (rule) {
    case Rule::EnableCycle:
      return {"error", "E rises again too soon",
              "The time from one rise of E to the next, also between the two nibbles of a byte and "
              "between busy polls.",
              "Keep E low for longer after each pulse."};
    case Rule::EnableWidth:
      return {
          "error", "E is high too briefly",
          "The time from the rise of E to its fall. A short pulse may be missed, or work on one "
          "module and not on the next.",
          "Hold E high for more clock cycles, rounding up."};
    case Rule::AddressSetup:
      return {"error", "RS or R/W changes too close to the rise of E",
              "The time from the last change of RS or R/W to the rise of E. Changing them on the "
              "clock edge that raises E measures 0, which no slower clock cures.",
              "Set RS and R/W in a state of their own, before the one that raises E."};
    case Rule::AddressHold:
      return {
          "error", "RS or R/W changes too soon after E falls",
          "The time from the fall of E to the next change of RS or R/W. It is negative when they "
          "change while E is high.",
          "Lower E first, and change RS and R/W in a later state."};
    case Rule::DataSetup:
      return {
          "error", "Write data changes too close to the fall of E",
          "The time from the last change of DB to the fall of E, which latches it. In 4-bit mode "
          "only DB7..4 count.",
          "Put the data on DB before raising E."};
    case Rule::DataHold:
      return {
          "error", "Write data changes too soon after E falls",
          "The time from the fall of E to the next change or release of DB, on writes. In 4-bit "
          "mode only DB7..4 count.",
          "Lower E first, and change DB in a later state."};
    case Rule::ReadDelay:
      return {
          "error", "Read data is sampled outside its valid window",
          "Read data is valid from tD after the rise of E until 5 ns after its fall. The design "
          "is run again with other values on DB outside that window; if it then behaves "
          "differently, it samples there. A recording cannot show this.",
          "Sample DB on the clock edge that lowers E, with E high for tD or more."};
    case Rule::RiseTime:
    case Rule::FallTime:
      return {
          "error", rule == Rule::RiseTime ? "E rises too slowly" : "E falls too slowly",
          "The time that E takes between VIL and VIH. It is judged on an oscilloscope capture, or "
          "from --rise-time and --fall-time; otherwise it is shown as not checked.",
          "Shorten the cable, or drive E from a push-pull buffer, not through a resistor or a "
          "MOSFET level shifter."};
    case Rule::Busy:
      return {
          "error", "An access comes while the controller is busy",
          "The fall of a write, or the rise of a data read, comes before the last instruction has "
          "been executed. The write is dropped; the intended screen shows it had it not been.",
          "Wait longer, most of all after Clear and Home, or poll the busy flag."};
    case Rule::SlowOscillator:
      return {
          "warning", "The waits are too short for a slow part",
          "Execution times scale as 1/fosc. These waits suit the oscillator in use, but not the "
          "lowest that the sheet allows. Try it with --fosc.",
          "Size the waits for the lowest oscillator, or poll the busy flag."};
    case Rule::PowerOn:
      return {
          "error or warning", "The first access comes too soon after power",
          "With --powered-for, and for the bundled master, this is an error and the controller is "
          "busy during its reset. Without it a simulation gets a warning, since an FPGA's "
          "configuration often covers the wait, and a recording is not judged.",
          "Wait before the first pulse, or state with --powered-for how long the module has had "
          "power."};
    case Rule::Init:
      return {
          "warning", "The design relies on the internal reset",
          "Traffic does not begin with three 8-bit function sets. The internal reset works only "
          "if the supply rises in 0.1 to 10 ms, and a host reset does not repeat it.",
          "Start with function set 0x3x three times; on a 4-bit bus, the nibbles 3, 3, 3, 2."};
    case Rule::InitWait:
      return {"error", "A wait between the first function sets is short",
              "The sheets ask for 4.1 ms after the first function set and 100 us after the second.",
              "Lengthen the wait, and round its cycles up."};
    case Rule::Contention:
      return {
          "error", "Two sides drive DB at once",
          "The module drives DB from the rise of E with R/W high until 5 ns after the fall. The "
          "master, or the other controller of a 40x4, drives it too.",
          "Release DB before a read, and read one controller at a time."};
    case Rule::Undriven:
      return {
          "error", "A latched line is X or Z",
          "RS, R/W or DB is not driven when E falls, or E itself floats. Open DB3..0 are normal "
          "and read as 1.",
          "Give the registers a reset value, and turn the DB outputs on for every write."};
    case Rule::Nibble:
      return {
          "warning", "RS or R/W differs between the halves of a byte",
          "On a 4-bit bus each byte, read or written, takes two pulses. The second decides what "
          "the model does.",
          "Send both halves together, and keep other writers off the bus in between."};
    case Rule::Levels:
      return {
          "error", "The master's high level is too low",
          "--io-voltage is below the module's VIH. A warning is given where the constraints' I/O "
          "standard is, or where reads would drive the module's supply into inputs of a lower "
          "voltage.",
          "Add a level shifter, or tie R/W low and choose a module whose VIH is met."};
    case Rule::Wiring:
      return {"note", "Crossed, stuck or inverted lines would explain the run",
              "A run that goes wrong is tried with lines reversed, swapped, stuck, exchanged and "
              "inverted. Crossed lines are named only if undoing them gives a sound initialisation "
              "and text, or the --expect-row text.",
              "Check the wires, the pin constraints and the order of the probes."};
    case Rule::NoActivity:
      return {
          "error", "Nothing was written",
          "The run holds no complete write, so nothing could be checked. An empty run never "
          "passes.",
          "Check the pins, clock and reset that the report names, and run for longer with --for."};
    case Rule::Expect:
      return {"error", "An expectation is not met",
              "A row of the screen, a read, a port, the scoreboard or a scenario's list of rules "
              "differs from what was asked.",
              "Start with the finding that it is listed under, if there is one."};
    case Rule::InvalidAddress:
      return {
          "warning", "An address outside DDRAM is used",
          "DDRAM is 0x00-0x27 and 0x40-0x67 with two lines, 0x00-0x4F with one. Parts differ on "
          "other addresses; the model drops writes there.",
          "Start the second line at 0x40."};
    case Rule::StaleRead:
      return {"warning", "A data read has no address set before it",
              "Reads come from a prefetch, which writes, Clear and Home do not refresh.",
              "Set the address just before the first read."};
    case Rule::NullInstruction:
      return {"warning", "Instruction 00 is sent",
              "It is in no datasheet. The model takes it to do nothing.",
              "Do not pulse E while idle."};
    case Rule::EarlyPoll:
      return {"warning", "The busy flag is read too early",
              "The flag is not valid before the third function set.",
              "Use timed waits for the three function sets."};
    case Rule::BusWidth:
      return {"warning", "The sheet does not list a 4-bit bus",
              "The controller has the mode, but the module's maker does not promise it.",
              "Use 8 bits, or confirm 4 on a sample and waive this rule."};
    case Rule::UndefinedGlyph:
      return {"warning", "A custom glyph is shown but not defined",
              "CGRAM is random at power-on, and codes 0x00-0x0F show it.",
              "Write every row of a glyph before showing it."};
    case Rule::ReadMismatch:
      return {
          "error or warning", "A recorded read differs from the model",
          "The real module returned other data (an error) or another address (a warning) than the "
          "recorded writes lead to.",
          "Look for a glitch on E or a missed write just before that read."};
    case Rule::Coverage:
      return {"note", "Part of the run was not judged",
              "A pulse or byte is cut by the start or end, a controller is idle, or pins are "
              "missing. Where a wiring, nibble, nibble-slip or protocol finding stands with no "
              "error, it makes the run inconclusive.",
              "Record or run for longer, with all the pins."};
    case Rule::Recording:
      return {"warning or note", "The recording is incomplete or needed an assumption",
              "It is cut off, starts mid-stream, or does not state its sample rate.",
              "Export it again, or give the flag that the finding names."};
    case Rule::Design:
      return {"error or warning", "The design did not simulate cleanly",
              "It hung, crashed, failed an assertion or ended the simulation itself.",
              "See the simulator's message in the finding."};
    case Rule::Golden:
      return {"error", "The run differs from its golden waveform",
              "A transaction, screen, interval or wait has changed, or the golden file is missing.",
              "Fix the design, or accept the change with --update-golden."};
    case Rule::BlankScreen:
      return {
          "warning or note", "Why the glass shows nothing",
          "The display is off or in one-line mode, the text is outside the window or in CGRAM, the "
          "writes were dropped, or there were none. It warns where text is hidden and no other "
          "rule says so.",
          "Follow the advice of the finding. With no finding, check the contrast voltage on V0."};
    case Rule::WarmRestart:
      return {
          "note", "The initialisation fails after a host reset",
          "A reset that leaves the module powered can leave it in 4-bit mode or in the middle of a "
          "byte. The initialisation is replayed from each of those states.",
          "Start with the nibbles 3, 3, 3, 2."};
    case Rule::NibbleSlip:
      return {
          "warning or note", "The pairing of nibbles slipped",
          "After an extra or lost pulse, each byte is made of the halves of two. The text under "
          "the other pairing is shown.",
          "Look at E at the time given, for ringing or a write that was cut short."};
    case Rule::Addressing:
      return {"warning or note", "Text goes to the wrong place",
              "It is sent to CGRAM, to a line that is not driven, past the end of its row, or to "
              "the rows of another panel size.",
              "Set a DDRAM address that this panel shows; 'lcdsim modules' lists the sizes."};
    case Rule::Protocol:
      return {"note", "The module took an access otherwise than was meant",
              "A read has an odd number of pulses, R/W stays high or DB released after a poll, E "
              "stays high across several values, 8-bit text comes with DB3..0 open, or a stray "
              "function set selects 4-bit mode.",
              "Follow the advice of the finding; the errors under it are its consequences."};
    case Rule::Glitch:
      return {"warning", "E comes from logic that could pulse",
              "A simulation has no gate delays. On a chip, registers that change on one clock edge "
              "reach a gate at different times, so logic that decodes them, or gates a clock, can "
              "pulse for a few nanoseconds. The module may take that for a write.",
              "Drive E straight from one register."};
    case Rule::ClockCrossing:
      return {"warning", "E and another pin come from unrelated clocks",
              "Two oscillators drift through every phase, and a simulation shows only some. The "
              "finding gives the set-up and hold times at the worst phase.",
              "Drive E, RS, R/W and DB from registers on one clock."};
    case Rule::ClockTolerance:
      return {"warning", "A limit fails within an on-chip oscillator's tolerance",
              "The design is simulated at the oscillator's nominal frequency. A real one may be "
              "fast by as much as its sheet allows, which shortens every pulse and wait.",
              "Count the cycles for the highest frequency, or use a crystal."};
    case Rule::Reset:
      return {"warning", "The design may not start on a board as it does here",
              "A reset's name says one level and the code uses the other, or the LCD pins depend "
              "on the power-up value of a register that has no initial value and no reset.",
              "Make the name and the use agree with the board, and give the register a value."};
    case Rule::Pinout:
      return {"warning", "The constraints do not connect the module",
              "An LCD pin has no place in the project's constraints, or the output that switches "
              "the module's power on is held off.",
              "Place every LCD pin, and drive the power enable."};
    case Rule::Noise:
      return {"error or note", "E has a pulse that the host did not mean",
              "In a sampled capture, a spike, an echo of an edge or a burst on all lines is far "
              "shorter than the host's pulses and carries nothing new. What it causes is listed "
              "under it. It is a note just before an initialisation that recovers from it.",
              "Mend the wiring: short wires, a ground beside E, a series resistor, a pull-down and "
              "decoupling. No change of firmware cures it."};
    case Rule::I2c:
      return {"error", "The I2C bus to the backpack is at fault",
              "The expander did not acknowledge, the driver uses another address, or the bus "
              "breaks the limits of the chip's sheet. A PCF8574 allows 100 kHz. The limits of a "
              "74HC595's serial lines come under this rule too.",
              "Check the address, the power and the pull-ups, and slow the bus down."};
  }
  return {};
}

}  // namespace

std::string rule_index(const Style& style) {
  std::vector<std::vector<std::string>> rows;
  for (const Rule rule : all_rules()) {
    const RuleText text = text_of_rule(rule);
    rows.push_back({style.bold(name_of(rule)), style.dim(text.severity), std::string(text.title)});
  }
  return format_table(rows, "<");
}

std::string rule_explanation(Rule rule, const std::vector<ModuleProfile>& modules,
                             const Style& style) {
  const RuleText text = text_of_rule(rule);
  std::string result = style.bold(name_of(rule)) + " (" + std::string(text.severity) +
                       "): " + std::string(text.title) + "\n\n" + wrap(text.meaning, "  ") + "\n" +
                       wrap("Cure: " + std::string(text.cure), "  ");
  if (index_of(rule) >= kTimingRules) return result;
  std::vector<std::vector<std::string>> rows;
  rows.reserve(modules.size());
  for (const ModuleProfile& module : modules) {
    rows.push_back({module.name, index_of(rule) < kPulseRules ? "at least" : "at most",
                    format_time(module.limit(rule))});
  }
  return result + "\n" + format_table(rows, "<<>");
}

}  // namespace lcdsim
