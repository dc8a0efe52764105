quaysim_library(quaysim_terminal FOLDERS terminal random LINKS fmt::fmt Boost::headers)
