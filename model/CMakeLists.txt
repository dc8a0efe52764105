quaysim_library(quaysim_terminal FOLDERS terminal random LINKS fmt::fmt Boost::headers)
quaysim_library(quaysim_schedule FOLDERS schedule schedule/exact schedule/mip schedule/search
                LINKS quaysim_terminal PkgConfig::Cbc)
