#include "model/io/table/package.hpp"

#include <expat.h>
#include <fmt/format.h>
#include <zip.h>

#include <exception>
#include <vector>

#include "model/io/text/limits.hpp"

namespace quaysim {
namespace {

std::string_view local_name(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

/// Passes expat's events on. An exception must not cross its C code, and so is carried out.
class XmlStream {
public:
    XmlStream(const XmlListener& listener, const Package& package, const std::string& part)
        : listener_(listener), package_(package), part_(part) {
        if (!parser_) {
            throw std::bad_alloc();
        }
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(parser_.get(), on_open, on_close);
        XML_SetCharacterDataHandler(parser_.get(), on_text);
        XML_SetStartDoctypeDeclHandler(parser_.get(), on_doctype);
    }

    void feed(std::string_view bytes) {
        // No cell comes near this, and expat holds a whole tag in memory.
        constexpr std::size_t longest_tag = std::size_t{4} << 20U;
        if ((since_event_ += bytes.size()) > longest_tag) {
            throw package_.damaged(part_ + " has a tag without end");
        }
        const auto status =
            XML_Parse(parser_.get(), bytes.data(), static_cast<int>(bytes.size()), bytes.empty() ? 1 : 0);
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        if (status != XML_STATUS_OK) {
            throw package_.damaged(part_ + " is not valid XML");
        }
    }

private:
    template <class Action>
    static void guarded(void* data, const Action& action) {
        auto& stream = *static_cast<XmlStream*>(data);
        stream.since_event_ = 0;
        try {
            if (!stream.failure_) {
                action(stream);
            }
        } catch (...) {
            stream.failure_ = std::current_exception();
            XML_StopParser(stream.parser_.get(), XML_FALSE);
        }
    }

    static void on_open(void* data, const char* name, const char** attributes) {
        guarded(data, [&](XmlStream& stream) {
            if (++stream.depth_ > limits::nesting) {
                throw stream.package_.damaged(stream.part_ + " is nested too deeply");
            }
            stream.listener_.open({local_name(name), attributes});
        });
    }
    static void on_close(void* data, const char* name) {
        guarded(data, [&](XmlStream& stream) {
            --stream.depth_;
            if (stream.listener_.close) {
                stream.listener_.close(local_name(name));
            }
        });
    }
    static void on_text(void* data, const char* text, int size) {
        guarded(data, [&](XmlStream& stream) {
            if (stream.listener_.text) {
                stream.listener_.text({text, static_cast<std::size_t>(size)});
            }
        });
    }
    /// Office files have none, and its entities could grow without bound.
    static void on_doctype(void* data, const char* /*name*/, const char* /*system*/, const char* /*id*/,
                           int /*has_subset*/) {
        guarded(data,
                [](XmlStream& stream) { throw stream.package_.damaged(stream.part_ + " has a DOCTYPE"); });
    }

    const XmlListener& listener_;
    const Package& package_;
    const std::string& part_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr),
                                                                    XML_ParserFree};
    std::exception_ptr failure_;
    std::size_t depth_ = 0;
    std::size_t since_event_ = 0;
};

zip* opened_archive(std::string_view bytes) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip* archive = source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr);
    if (archive == nullptr) {
        zip_source_free(source);
    }
    return archive;
}

constexpr std::uint64_t free_allowance = std::uint64_t{32} << 20U;

}  // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
    for (const char** each = attributes; *each != nullptr; each += 2) {
        if (local_name(each[0]) == attribute) {
            return each[1];
        }
    }
    return {};
}

Package::Package(std::string_view bytes, std::string file)
    : file_(std::move(file)),
      allowance_(std::min(limits::unpacked_bytes, free_allowance + limits::unpacked_per_byte * bytes.size())),
      archive_(opened_archive(bytes), zip_discard) {
    if (!archive_) {
        throw damaged("it is cut short, or is no zip archive");
    }
}

InputError Package::damaged(const std::string& what) const {
    return InputError({{file_},
                       "the workbook is damaged: " + what,
                       "Copy or export it again, or open it in a spreadsheet and save it anew"});
}

InputError Package::too_large() const {
    return InputError(
        {{file_},
         fmt::format("the workbook unpacks to more than the limit of {} MiB for its size", allowance_ >> 20U),
         "Check that it is the right file, or save the one sheet as CSV"});
}

bool Package::has(const std::string& part) const {
    return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Package::read(const std::string& part, const XmlListener& listener) const {
    zip_stat_t about;
    if (zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &about) != 0) {
        throw damaged("it lacks " + part);
    }
    // The slack is for the tops of sheets, which are read once more to find the header.
    if (about.size > allowance_ || unpacked_ + about.size > allowance_ + free_allowance) {
        throw too_large();
    }
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
        zip_fopen_index(archive_.get(), about.index, 0), zip_fclose);
    XmlStream stream(listener, *this, part);
    std::vector<char> buffer(std::size_t{1} << 16U);
    for (std::uint64_t total = 0;;) {
        const zip_int64_t count = entry ? zip_fread(entry.get(), buffer.data(), buffer.size()) : -1;
        if (count < 0) {
            throw damaged(part + " cannot be unpacked");
        }
        unpacked_ += static_cast<std::uint64_t>(count);
        if ((total += static_cast<std::uint64_t>(count)) > about.size) {
            throw damaged(part + " unpacks to more than its stated size");
        }
        stream.feed({buffer.data(), static_cast<std::size_t>(count)});
        if (count == 0 || (listener.has_enough && listener.has_enough())) {
            return;
        }
    }
}

}  // namespace quaysim
