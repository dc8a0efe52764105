#include "model/io/job_list/job_words.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/job_list/move_cells.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

using Need = TableColumn::Need;

constexpr std::array<TableColumn, 15> job_columns{{
    {"id", Need::expected,
     " id jobid job jobno jobnumber moveid taskid task 作业号 任务号 任务编号 作业编号 containerid "
     "containerno"
     " containernumber container cntrno unitid 箱号 编号 "},
    {"kind", Need::required,
     " kind jobkind movekind jobtype movetype 作业类型 任务类型 装卸类型 装卸 operation type direction move "
     "类型 "},
    {"quay_crane", Need::required,
     " quaycrane quaycraneid qc qcid qcno sts stscrane 岸桥 岸桥号 岸桥编号 桥吊 桥吊号 crane craneid "
     "cranechename "},
    {"yard_block", Need::expected,
     " yardblock yardblockid yardblocks block blockid blocks 箱区 箱区号 箱区编号 堆场箱区 堆区 ", "|"},
    {"bay", Need::rare, " yardbay blockbay 箱区贝位 堆场贝位 bay 贝位 "},
    {"release", Need::expected,
     " release releasetime releasedate releasedatetime earlieststart earliest 释放时间 最早开始时间 "
     "最早开始 timecompleted ",
     " "},
    {"sequence", Need::rare,
     " sequence cranesequence qcsequence seq craneseq qcseq seqno sequenceno sequencenumber 作业顺序 顺序 "
     "顺序号 "},
    {"vessel", Need::extra,
     " vessel vesselid vesselvisit carriervisit vesselname ship shipid shipname 船名 船舶 "},
    {"hatch", Need::extra, " hatch hatchno hatchnumber 舱号 舱位 "},
    {"size", Need::extra,
     " size containersize boxsize isocode sizetype unittypelength unittypeiso 箱型 尺寸 "},
    {"container", Need::extra,
     " container containerid containerno containernumber cntrno unitid unitnbr 箱号 "},
    {"from", Need::extra, " fromposition "},
    {"to", Need::extra, " toposition "},
    {"inbound_visit", Need::implicit, " unitibactualvisit ibactualvisit "},
    {"outbound_visit", Need::implicit, " unitobactualvisit obactualvisit "},
}};

// Each word is squeezed and stands between spaces.

constexpr std::string_view discharge_words =
    " discharge discharging dsch disch disc dis di d import imp inbound unload unloading 卸船 卸 卸货 卸箱 "
    "进口 ";
constexpr std::string_view load_words =
    " load loading lo ld l export exp outbound 装船 装 装货 装箱 出口 裝船 ";

}  // namespace

const TableKind& job_table() {
    static const TableKind table{
        "jobs",
        "job list",
        "job",
        {job_columns.begin(), job_columns.end()},
        "Start it with id,kind,quay_crane,yard_block, or name its headers under jobs.columns",
        follows_from_others};
    return table;
}

bool is_container_header(std::string_view header) {
    return job_columns[static_cast<std::size_t>(Column::container)].usual_headers.find(
               " " + squeezed(header) + " ") != std::string_view::npos;
}

std::optional<BoxSize> box_size(std::string_view typed) {
    std::string word = squeezed(typed);
    // N4 writes a nominal length as NOM40.
    word.erase(0, word.starts_with("nom") ? 3 : 0);
    // The first sign of an ISO code is its length: 2 for 20 ft, 4 for 40 ft and L for 45 ft.
    if (word.size() < 2 || !is_digit(word[1]) ||
        std::string_view("24l").find(word[0]) == std::string_view::npos ||
        (word.size() == 2 && word != "20" && word != "40" && word != "45")) {
        return std::nullopt;
    }
    return word[0] == '2' ? BoxSize::twenty_foot : BoxSize::forty_foot;
}

VesselId NamedVessels::id_of(const std::string& name, int line) {
    const auto [entry, is_new] = ids_.try_emplace(name, vessels_.size());
    if (is_new) {
        vessels_.emplace_back(Vessel{{}, name}).line = line;
    }
    return entry->second;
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
    if (!job.quay_crane.valid() && !job.vessel.valid()) {
        return Problem{
            {.key = "quay_crane"}, "the job has no quay crane", "Name its quay crane, or its vessel"};
    }
    if (job.kind == JobKind::load && !job.yard_block.valid() &&
        (job.container.empty() || !job.allowed_blocks.empty())) {
        return Problem{
            {.key = "yard_block"},
            "a load needs exactly one yard block",
            "Name the block that holds the container, or the container that an earlier discharge brings"};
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
