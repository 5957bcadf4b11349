#include "sim/output/wave/wave_writer.h"

#include "sim/support/error.h"
#include "sim/support/text.h"

namespace lcdsim {

WaveWriter::Handle WaveWriter::declare(const WaveSignal& signal, std::optional<Handle> alias) {
  move_to_scope(signal.scope);
  const Handle handle = alias.value_or(kinds_.size());
  if (!alias) kinds_.push_back(signal.kind);
  write_signal(signal, handle, alias.has_value());
  return handle;
}

void WaveWriter::change(Picoseconds time, Handle handle, std::string_view value) {
  move_to_time(time);
  write_value(handle, kinds_[handle], value);
}

void WaveWriter::finish(Picoseconds end) {
  move_to_time(end);
  close(now_.value_or(end));
}

void WaveWriter::move_to_scope(const std::vector<std::string>& scope) {
  while (scope_.size() > scope.size() || !std::equal(scope_.begin(), scope_.end(), scope.begin())) {
    scope_.pop_back();
    leave_scope();
  }
  while (scope_.size() < scope.size()) enter_scope(scope_.emplace_back(scope[scope_.size()]));
}

void WaveWriter::move_to_time(Picoseconds time) {
  if (now_ && time <= *now_) return;
  if (!now_) {
    move_to_scope({});
    end_declarations();
  }
  now_ = time;
  write_time(time);
}

WaveFormat wave_format_of(const std::filesystem::path& path) {
  const std::string extension = to_lower(path.extension().string());
  if (extension == ".vcd") return WaveFormat::Vcd;
  if (extension == ".fst") return WaveFormat::Fst;
  throw Error({path}, "a waveform's name must end in .fst or .vcd");
}

}  // namespace lcdsim
