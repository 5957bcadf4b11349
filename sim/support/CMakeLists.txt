lcdsim_component(support
  SOURCES cleanup.cpp files.cpp process.cpp progress.cpp text.cpp text_file.cpp units.cpp
  USES lcdsim_model fmt::fmt Threads::Threads)
