lcdsim_component(wave
  SOURCES decoded_tracks.cpp dump_reader.cpp fst_writer.cpp layout.cpp pin_tracks.cpp
          stamp.cpp track.cpp vcd_writer.cpp wave_file.cpp wave_recorder.cpp wave_writer.cpp
  USES lcdsim_report lcdsim_fstapi)
