#include "sim/output/outputs.h"

#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <utility>

#include "sim/output/glass_png.h"
#include "sim/output/html/html_report.h"
#include "sim/output/text/annotations.h"
#include "sim/output/text/captions.h"
#include "sim/output/text/json_report.h"
#include "sim/output/text/junit_report.h"
#include "sim/output/text/listing.h"
#include "sim/output/text/summary.h"
#include "sim/output/text/terminal_report.h"
#include "sim/output/wave/wave_recorder.h"
#include "sim/support/files.h"

namespace lcdsim {
namespace {

class PngRecorder : public Recorder {
 public:
  explicit PngRecorder(std::string path) : path_(std::move(path)) {}
  void commit(const RunResult& run) override {
    deliver(path_, glass_png(run.screen, run.settings.profile.glass));
  }

 private:
  std::string path_;
};

class CsvRecorder : public Listing {
 public:
  CsvRecorder(const BenchSettings& settings, std::string path)
      : Listing(settings, Form::Csv), path_(std::move(path)) {}

  void commit(const RunResult& /*run*/) override {
    if (path_ == kStandardOutput) {
      drain(print);
      return;
    }
    AtomicFile file(path_);
    drain([&](std::string_view piece) { file.stream() << piece; });
    file.commit();
  }

 private:
  std::string path_;
};

/// Empty except under GitHub Actions.
std::string annotations_for(const std::vector<RunResult>& runs) {
  const char* const actions = std::getenv("GITHUB_ACTIONS");
  if (actions == nullptr || std::string_view(actions) != "true") return "";
  const char* const workspace = std::getenv("GITHUB_WORKSPACE");
  return github_annotations(runs, workspace != nullptr && *workspace != 0 ? workspace : ".");
}

}  // namespace

Flags Outputs::flags() {
  return {
      {"--json", "FILE", "Write the report as JSON; - is standard output", &json_},
      {"--junit", "FILE", "Write the report as JUnit XML", &junit_},
      {"--html", "FILE", "Write the report as one web page", &html_},
      {"--png", "FILE", "Draw the final screen", &png_},
      {"--wave", "FILE", "Write a decoded .fst or .vcd, and a GTKWave layout beside it", &wave_},
      {"--csv", "FILE", "Write every transaction as CSV", &csv_},
      {"--list", "", "List every transaction", &list_},
      {"--dots", "", "Show the screen dot by dot", &dots_},
  };
}

void Outputs::vet(const std::vector<std::filesystem::path>& inputs) const {
  files_.protect(inputs);
  claim_reports();
  // These are claimed run by run, under names that may have labels; here they are only tried.
  OutputFiles trial;
  trial.protect(inputs);
  if (png_) trial.claim("--png", *png_);
  if (csv_) trial.claim("--csv", *csv_);
  if (wave_) trial.claim_wave("--wave", *wave_);
}

void Outputs::keep_standard_output(const std::string& purpose) const {
  const auto outputs = {json_, junit_, html_, png_, wave_, csv_};
  if (list_ || std::count(outputs.begin(), outputs.end(), kStandardOutput) > 0) {
    throw Error("standard output is for " + purpose + ", so any other output needs a file's name");
  }
}

void Outputs::claim_reports() const {
  const std::lock_guard lock(mutex_);
  if (std::exchange(reports_claimed_, true)) return;
  if (json_) files_.claim("--json", *json_);
  if (junit_) files_.claim("--junit", *junit_);
  if (html_) files_.claim("--html", *html_);
  if (list_) files_.claim("--list", kStandardOutput);
}

void Outputs::prepare(Bench& bench, const std::string& label) const {
  claim_reports();
  const auto own_file = [&](const char* flag, const std::string& path) {
    if (path == kStandardOutput && !label.empty()) {
      throw Error({flag}, "needs a file name where there are several runs, each with its own");
    }
    std::string labelled = files_.labelled(path, label);
    files_.claim(flag, labelled);
    return labelled;
  };
  if (html_) bench.keep_history();
  if (png_) bench.record(std::make_shared<PngRecorder>(own_file("--png", *png_)));
  if (csv_) bench.record(std::make_shared<CsvRecorder>(bench.settings(), own_file("--csv", *csv_)));
  if (wave_) {
    const std::filesystem::path path = files_.labelled(*wave_, label);
    files_.claim_wave("--wave", path);
    record_wave(bench, path);
  }
  if (list_) {
    const auto listing = std::make_shared<Listing>(bench.settings(), Listing::Form::Table,
                                                   Style::for_descriptor(STDOUT_FILENO));
    bench.record(listing);
    const std::lock_guard lock(mutex_);
    listings_.push_back(listing);
  }
}

void Outputs::print_listings(const std::vector<RunResult>& runs) const {
  for (const RunResult& run : runs) {
    const auto listing = std::find_if(listings_.begin(), listings_.end(), [&](const auto& one) {
      return one->title() == run_title(run);
    });
    if (listing == listings_.end()) continue;
    print(listing_heading(run));
    (*listing)->drain(print);
    print("\n");
    listings_.erase(listing);
  }
}

Verdict Outputs::publish(const std::vector<RunResult>& runs, bool brief) const {
  claim_reports();
  print_listings(runs);
  if (list_ || !files_.standard_output_claimed()) {
    print(annotations_for(runs) + report(runs, Style::for_descriptor(STDOUT_FILENO), brief));
  } else {
    std::cerr << annotations_for(runs);
  }
  write(runs);
  return overall_verdict(runs);
}

std::string Outputs::report(const std::vector<RunResult>& runs, Style style, bool brief) const {
  return terminal_report(runs, {style, dots_, brief});
}

void Outputs::write(const std::vector<RunResult>& runs) const {
  print_listings(runs);
  if (json_) deliver(*json_, json_report(runs));
  if (junit_) deliver(*junit_, junit_report(runs));
  if (html_) deliver(*html_, html_report(runs));
}

}  // namespace lcdsim
