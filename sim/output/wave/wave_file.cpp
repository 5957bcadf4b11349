#include "sim/output/wave/wave_file.h"

#include "sim/output/wave/design_dump.h"

namespace lcdsim {
namespace {

/// Feeds the changes of many tracks to a writer in order of time.
class TrackMerger {
 public:
  TrackMerger(WaveWriter& writer, const std::vector<TrackGroup>& groups) : writer_(writer) {
    for (const TrackGroup& group : groups) {
      for (Track* track : group.tracks) {
        Source& source = sources_.emplace_back(
            Source{track->read(), group.shift, writer.declare(placed_signal(*track, group))});
        source.advance();
        next_ = std::min(next_, source.time);
      }
    }
  }

  void write_until(Picoseconds limit) {
    while (next_ <= limit) {
      const Picoseconds now = next_;
      next_ = Picoseconds::max();
      for (Source& source : sources_) {
        if (source.time == now) {
          writer_.change(now, source.handle, source.reader.value);
          source.advance();
        }
        next_ = std::min(next_, source.time);
      }
    }
  }

 private:
  struct Source {
    Track::Reader reader;
    Picoseconds shift;
    WaveWriter::Handle handle;
    Picoseconds time{};

    void advance() { time = reader.advance() ? reader.time + shift : Picoseconds::max(); }
  };

  WaveWriter& writer_;
  std::vector<Source> sources_;
  Picoseconds next_ = Picoseconds::max();
};

}  // namespace

WaveSignal placed_signal(const Track& track, const TrackGroup& group) {
  WaveSignal signal = track.signal();
  if (!group.scope.empty()) signal.scope.insert(signal.scope.begin(), group.scope);
  return signal;
}

std::vector<WaveSignal> write_wave(AtomicFile& file, WaveFormat format,
                                   const WaveContents& contents) {
  const auto writer =
      (format == WaveFormat::Fst ? make_fst_writer : make_vcd_writer)(file, contents.comment);
  TrackMerger merger(*writer, contents.groups);
  std::vector<std::pair<WaveSignal, WaveWriter::Handle>> dumped;
  std::vector<bool> changes;  // By handle.
  if (contents.dump) {
    const auto declare = [&](WaveSignal signal, std::optional<WaveWriter::Handle> alias) {
      signal.scope.insert(signal.scope.begin(), "design");
      const WaveWriter::Handle handle = writer->declare(signal, alias);
      dumped.emplace_back(std::move(signal), handle);
      if (!alias) changes.resize(handle + 1);
      return handle;
    };
    const auto change = [&](Picoseconds time, WaveWriter::Handle handle, std::string_view value) {
      if (time > contents.end) return;
      if (time > Picoseconds{}) changes[handle] = true;
      merger.write_until(time);
      writer->change(time, handle, value);
    };
    copy_design_dump(*contents.dump, {declare, change});
  }
  merger.write_until(contents.end);
  writer->finish(contents.end);
  std::vector<WaveSignal> changing;
  for (auto& [signal, handle] : dumped) {
    if (changes[handle]) changing.push_back(std::move(signal));
  }
  return changing;
}

}  // namespace lcdsim
