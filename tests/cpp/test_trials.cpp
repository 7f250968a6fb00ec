// rankmctp.hpp: the roles and options of stratified trials and of trials with dropout.
#include "harness.h"

#include <rankmctp.hpp>

#include <limits>

using namespace rankmctp;

namespace {

const double none = std::numeric_limits<double>::quiet_NaN();
const Column arm("arm", {"a", "a", "a", "a", "b", "b", "b", "b"});
const Column site("site", {1, 1, 2, 2, 1, 1, 2, 2});

// Of the 16 pairs, b wins 12, loses 2 and ties 2. Inside the sites it wins 7 of 8 and ties one.
Data two_arms() { return Data().response({"score", {1, 2, 4, 5, 2, 5, 6, 7}}).between(arm); }

double chance(const Data &data, Options options = {}) {
    return superiority(data, options.method("t")).table().number("estimate");
}

} // namespace

TEST(strata_are_a_new_column_or_a_second_role) {
    CHECK_NEAR(chance(two_arms().strata(site)), 7.5 / 8, 1e-12);
    const Data restarting = two_arms().subject({"id", {1, 2, 1, 2, 3, 4, 3, 4}}).subject(site);
    CHECK_NEAR(chance(Data(restarting).strata("site")), 7.5 / 8, 1e-12);
}

TEST(paired_counts_the_subjects_who_rise) {
    const Data wide =
        Data().response({"pre", {1, 5, 9, 13}}).response({"post", {2, 6, 10, 12}}).within("visit");
    CHECK_NEAR(chance(wide, Options().paired()), 0.75, 1e-12);
}

TEST(events_rank_last_in_the_order_of_their_calls) {
    const Column died("died", {none, none, none, none, none, none, none, 3});
    const Column rescued("rescued", {2, none, none, none, none, none, none, none});
    const Data data = Data().response({"score", {none, 2, 4, 5, 2, 5, 6, none}}).between(arm);
    CHECK_NEAR(chance(Data(data).event(died).event(rescued).better("higher")), 9.0 / 16, 1e-12);
    CHECK_NEAR(chance(Data(data).event(rescued).event(died).better("higher")), 10.0 / 16, 1e-12);
}

TEST(imputations_average_their_estimates) {
    const Data stacked =
        Data()
            .response({"score", {1, 2, 4, 5, 2, 5, 6, 7, 1, 2, 4, 5, 2, 5, 6, 0}})
            .between({"arm", {0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1}})
            .imputation({"set", {1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2}});
    CHECK_NEAR(chance(stacked), (13.0 / 16 + 9.0 / 16) / 2, 1e-12);
}

TEST(the_win_ratio_leaves_ties_out_and_margins_come_back) {
    CHECK_NEAR(chance(two_arms(), Options().scale("ratio")), 12.0 / 2, 1e-12);
    const Options equivalent = Options().margins({0.2, 0.9}).alternative("equivalent");
    const Table summary = superiority(two_arms(), equivalent).summary();
    CHECK(summary.number("margin_low") == 0.2 && summary.number("margin_high") == 0.9);
}

TEST(a_subgroup_is_a_study_of_its_own) {
    const Table table = subgroups(two_arms().subgroup(site), Options().method("t")).table();
    CHECK(table.texts("level") == std::vector<std::string>({"all", "1", "2"}));
    CHECK_NEAR(table.number("estimate", 0), 13.0 / 16, 1e-12);
    CHECK_NEAR(table.number("estimate", 1), 3.5 / 4, 1e-12);
}

TEST(the_settings_of_dropout_and_subgroups_reach_their_fields) {
    Data data = two_arms().missing("at_random").time("week").subgroup(site).subgroup("arm");
    const Data::View view(data.worst_share({0.25, 0.5}).worst_share_groups({"b", "a"}));
    const mctp_data &raw = *view.get();
    CHECK_TEXT(raw.missing, "at_random");
    CHECK_TEXT(raw.time, "week");
    CHECK(raw.worst_share_count == 2 && raw.worst_share[1] == 0.5);
    CHECK_TEXT(raw.worst_share_groups[1], "a");
    CHECK_TEXT(raw.subgroups[0], "site");
    CHECK_TEXT(raw.subgroups[1], "arm");
    CHECK(raw.column_count == 3 && !raw.subgroups[2] && !raw.worst_share_groups[2]);
}
