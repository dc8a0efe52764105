#include "sim/study/results/table_file.hpp"

#include "model/io/text/text.hpp"
#include "sim/study/runs/csv.hpp"

namespace quaysim::study {

void TableFile::add(const std::vector<std::string>& cells) {
    text_ += csv_row(cells);
}

void TableFile::stage(ResultFolder& folder, const std::string& name) const {
    const std::unique_ptr<File> file = folder.stage(name);
    file->append(is_ascii(text_) ? "" : utf8_mark);
    file->append(text_);
    file->close();
}

}  // namespace quaysim::study
