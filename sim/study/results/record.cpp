#include "sim/study/results/record.hpp"

#include "model/io/document/document.hpp"

namespace quaysim::study {
namespace {

std::vector<std::string> texts_in(const Value& list) {
    std::vector<std::string> texts;
    for (const Value item : list.items()) {
        texts.push_back(item.text().value_or(""));
    }
    return texts;
}

/// These files may be deleted, so a name must not lead out of its folder.
std::vector<std::string> file_names_in(const Value& list) {
    std::vector<std::string> names = texts_in(list);
    for (const std::string& name : names) {
        if (name.empty() || name.starts_with('.') || name.find('/') != std::string::npos) {
            list.error("'" + name + "' is not a plain file name",
                       "Restore the record, or use another folder");
        }
    }
    return names;
}

}  // namespace

std::filesystem::path record_folder(const std::filesystem::path& result_folder) {
    return result_folder / "quaysim-record";
}

std::filesystem::path record_file(const std::filesystem::path& result_folder) {
    return record_folder(result_folder) / "study.json";
}

std::optional<Record> read_record(const std::filesystem::path& result_folder) {
    if (std::error_code error; !std::filesystem::exists(record_file(result_folder), error)) {
        return std::nullopt;
    }
    const Document document = Document::from_file(record_file(result_folder));
    const Value top = document.top({"version", "command", "question", "scenarios", "files"});
    Record record{top.required("version").text().value_or(""), top.required("command").text().value_or(""),
                  texts_in(top.required("question")), file_names_in(top.required("scenarios")),
                  file_names_in(top.required("files"))};
    document.findings().throw_errors();
    return record;
}

}  // namespace quaysim::study
