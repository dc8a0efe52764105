#include "model/io/job_list/job_words.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

// Each word is squeezed and stands between spaces.
constexpr std::array<std::string_view, column_names.size()> usual_headers{
    " id jobid job jobno jobnumber moveid taskid task 作业号 任务号 任务编号 作业编号 containerid containerno"
    " containernumber container cntrno unitid 箱号 编号 ",
    " kind jobkind movekind jobtype movetype 作业类型 任务类型 装卸类型 装卸 operation type direction move "
    "类型 ",
    " quaycrane quaycraneid qc qcid qcno sts stscrane 岸桥 岸桥号 岸桥编号 桥吊 桥吊号 crane craneid ",
    " yardblock yardblockid yardblocks block blockid blocks 箱区 箱区号 箱区编号 堆场箱区 堆区 ",
    " yardbay blockbay 箱区贝位 堆场贝位 bay 贝位 ",
    " release releasetime releasedate releasedatetime earlieststart earliest 释放时间 最早开始时间 最早开始 ",
    " sequence cranesequence qcsequence seq craneseq qcseq seqno sequenceno sequencenumber 作业顺序 顺序 "
    "顺序号 "};

constexpr std::string_view discharge_words =
    " discharge discharging dsch disch disc dis di d import imp inbound unload unloading 卸船 卸 卸货 卸箱 "
    "进口 ";
constexpr std::string_view load_words =
    " load loading lo ld l export exp outbound 装船 装 装货 装箱 出口 裝船 ";

}  // namespace

std::optional<std::size_t> header_rank(Column column, const std::string& header) {
    const std::size_t at = usual_headers.at(static_cast<std::size_t>(column)).find(" " + header + " ");
    return at == std::string_view::npos ? std::nullopt : std::optional(at);
}

std::string kind_word(std::string_view typed) {
    const std::string word = squeezed(typed);
    return word.empty() ? std::string(typed) : word;
}

std::optional<JobKind> job_kind(std::string_view typed) {
    const std::string word = " " + squeezed(typed) + " ";
    if (discharge_words.find(word) != std::string_view::npos) {
        return JobKind::discharge;
    }
    return load_words.find(word) != std::string_view::npos ? std::optional(JobKind::load) : std::nullopt;
}

void set_blocks(Job& job, const std::vector<YardBlockId>& blocks) {
    for (const YardBlockId block : blocks) {
        if (std::find(job.allowed_blocks.begin(), job.allowed_blocks.end(), block) ==
            job.allowed_blocks.end()) {
            job.allowed_blocks.push_back(block);
        }
    }
    if (job.allowed_blocks.size() == 1) {
        job.yard_block = job.allowed_blocks.front();
        job.allowed_blocks = std::vector<YardBlockId>{};
    }
}

std::optional<Problem> fault_in_job(const Job& job, const Layout& layout) {
    if (job.kind == JobKind::load && !job.yard_block.valid()) {
        return Problem{{.key = "yard_block"},
                       "a load needs exactly one yard block",
                       "Name the block that holds the container"};
    }
    if (job.bay && job.yard_block.valid() && *job.bay > layout.yard_blocks[job.yard_block].bays) {
        const YardBlock& block = layout.yard_blocks[job.yard_block];
        return Problem{{.key = "bay"},
                       fmt::format("block {} has no bay {}", in_quotes(block.id), *job.bay),
                       fmt::format("Give a bay from 1 to {}, or raise the block's bays", block.bays)};
    }
    return std::nullopt;
}

}  // namespace quaysim
