#include "sim/capture/table/kinds.h"

#include <algorithm>
#include <array>

#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

constexpr std::array<TableKind, 18> kTableKinds{{
    {"DSView CSV", "dsview", TimeColumn::ByHeading, Values::Channels},
    {"DSView CSV", "libsigrok4dsl", TimeColumn::ByHeading, Values::Channels},
    {"sigrok CSV", "libsigrok", TimeColumn::Sigrok, Values::Channels},
    {"sigrok CSV", "\nlogic,logic", TimeColumn::Sigrok, Values::Channels},
    {"Digilent WaveForms CSV", "digilent waveforms", TimeColumn::ByHeading, Values::Channels},
    {"Vivado ILA CSV", "\nsample in buffer,", TimeColumn::Ila, Values::Probes},
    {"SignalTap CSV", "\ngroups:", TimeColumn::OnChip, Values::Probes},
    {"Gowin GAO or SignalTap CSV", "\ntime unit:", TimeColumn::OnChip, Values::Probes},
    {"Rigol CSV", "\nsequence,volt", TimeColumn::ByHeading, Values::Volts},
    {"Rigol CSV", "\nx,ch", TimeColumn::ByHeading, Values::Volts},
    {"Rigol CSV", ",tinc", TimeColumn::ByHeading, Values::Volts},
    {"Keysight CSV", "\nx-axis,", TimeColumn::ByHeading, Values::Volts},
    {"Siglent CSV", "\nsecond,v", TimeColumn::ByHeading, Values::Volts},
    {"Tektronix CSV", "\nsample interval,", TimeColumn::ByHeading, Values::Volts},
    {"Tektronix CSV", "\nrecord length,", TimeColumn::ByHeading, Values::Volts},
    {"Saleae Logic 1 or Kingst CSV", "\ntime[s],", TimeColumn::ByHeading, Values::Channels},
    {"Saleae Logic 2 CSV", "\ntime [s],", TimeColumn::ByHeading, Values::Channels},
    {"CSV", "", TimeColumn::ByHeading, Values::Channels},
}};

}  // namespace

const TableKind& find_table_kind(std::string_view summary) {
  return *std::find_if(kTableKinds.begin(), kTableKinds.end(),
                       [&](const TableKind& kind) { return contains(summary, kind.marker); });
}

std::string_view table_refusal(std::string_view top) {
  const std::string text = to_lower(top);
  const bool decoded = contains(text, "analyzer name") || contains(text, "packet id") ||
                       (contains(text, "start_time") && contains(text, "duration"));
  return decoded ? "this is a protocol decoder's export, not a waveform. In Saleae Logic, export "
                   "the raw data as CSV, or the table of an I2C analyser"
                 : "";
}

}  // namespace lcdsim::capture
