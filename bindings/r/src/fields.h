/* Written by scripts/generate_bindings.py from rankmctp.h. Do not edit. */
#ifndef RANKMCTP_FIELDS_H
#define RANKMCTP_FIELDS_H

/* For inputs.c, which has a reader for each kind of field. */

static void fill_data(SEXP list, mctp_data *to) {
    to->columns = columns_field(list, "columns", &to->column_count);
    to->response = names_field(list, "response");
    to->subject = names_field(list, "subject");
    to->between = names_field(list, "between");
    to->within = names_field(list, "within");
    to->replicates = text_field(list, "replicates", to->replicates);
    to->covariates = names_field(list, "covariates");
    to->baseline = text_field(list, "baseline", to->baseline);
    to->levels = levels_field(list, "levels", &to->level_count);
    to->empty_cells = text_field(list, "empty_cells", to->empty_cells);
    to->names_from = text_field(list, "names_from", to->names_from);
    to->response_name = text_field(list, "response_name", to->response_name);
    to->baseline_factor = text_field(list, "baseline_factor", to->baseline_factor);
    to->strata = names_field(list, "strata");
    to->missing = text_field(list, "missing", to->missing);
    to->time = text_field(list, "time", to->time);
    to->worst_share = numbers_field(list, "worst_share", &to->worst_share_count);
    to->worst_share_groups = names_field(list, "worst_share_groups");
    to->events = names_field(list, "events");
    to->better = text_field(list, "better", to->better);
    to->imputation = text_field(list, "imputation", to->imputation);
    to->subgroups = names_field(list, "subgroups");
}

static void fill_options(SEXP list, mctp_options *to) {
    to->term = names_field(list, "term");
    to->by = names_field(list, "by");
    to->contrast = names_field(list, "contrast");
    to->control = names_field(list, "control");
    to->contrast_matrix = matrix_field(list, "contrast_matrix");
    to->denominator_matrix = matrix_field(list, "denominator_matrix");
    to->family = text_field(list, "family", to->family);
    to->method = text_field(list, "method", to->method);
    to->transform = text_field(list, "transform", to->transform);
    to->alternative = text_field(list, "alternative", to->alternative);
    to->hypothesis = text_field(list, "hypothesis", to->hypothesis);
    to->language = text_field(list, "language", to->language);
    to->level = number_field(list, "level", to->level);
    to->df = number_field(list, "df", to->df);
    to->margin = number_field(list, "margin", to->margin);
    to->resamples = integer_field(list, "resamples", to->resamples);
    to->seed = seed_field(list, "seed", to->seed);
    to->threads = integer_field(list, "threads", to->threads);
    to->interaction = flag_field(list, "interaction", to->interaction);
    to->stepdown = flag_field(list, "stepdown", to->stepdown);
    to->at = levels_field(list, "at", &to->at_count);
    to->scale = text_field(list, "scale", to->scale);
    to->analysis = text_field(list, "analysis", to->analysis);
    to->paired = flag_field(list, "paired", to->paired);
    to->spacing = text_field(list, "spacing", to->spacing);
    to->margins = numbers_field(list, "margins", &to->margin_count);
}

static void fill_simulation(SEXP list, mctp_simulation *to) {
    to->sizes = integers_field(list, "sizes", &to->size_count);
    to->times = integer_field(list, "times", to->times);
    to->shift = numbers_field(list, "shift", &to->shift_count);
    to->scale = numbers_field(list, "scale", &to->scale_count);
    to->subject_scale = number_field(list, "subject_scale", to->subject_scale);
    to->covariance = text_field(list, "covariance", to->covariance);
    to->correlation = number_field(list, "correlation", to->correlation);
    to->distribution = text_field(list, "distribution", to->distribution);
    to->categories = integer_field(list, "categories", to->categories);
    to->missing = number_field(list, "missing", to->missing);
    to->pilot = data_field(list, "pilot");
    to->methods = names_field(list, "methods");
    to->runs = integer_field(list, "runs", to->runs);
    to->resamples = integer_field(list, "resamples", to->resamples);
    to->power = number_field(list, "power", to->power);
    to->goal = text_field(list, "goal", to->goal);
    to->max_size = integer_field(list, "max_size", to->max_size);
    to->groups = integer_field(list, "groups", to->groups);
    to->analysis = text_field(list, "analysis", to->analysis);
    to->baseline_correlation = number_field(list, "baseline_correlation", to->baseline_correlation);
    to->superiority = numbers_field(list, "superiority", &to->superiority_count);
    to->shares = numbers_field(list, "shares", &to->share_count);
    to->dropout = number_field(list, "dropout", to->dropout);
    to->pilot_draws = integer_field(list, "pilot_draws", to->pilot_draws);
    to->sites = integer_field(list, "sites", to->sites);
    to->block_size = integer_field(list, "block_size", to->block_size);
    to->stratum_scale = number_field(list, "stratum_scale", to->stratum_scale);
    to->dropout_slope = numbers_field(list, "dropout_slope", &to->dropout_slope_count);
    to->assume_missing = text_field(list, "assume_missing", to->assume_missing);
}

static void fill_drawing(SEXP list, mctp_drawing *to) {
    to->data = data_field(list, "data");
    to->tables = tables_field(list, "tables", &to->table_count);
    to->kind = text_field(list, "kind", to->kind);
    to->x_axis = names_field(list, "x_axis");
    to->colour = names_field(list, "colour");
    to->panels = names_field(list, "panels");
    to->spacing = text_field(list, "spacing", to->spacing);
    to->labels = text_field(list, "labels", to->labels);
    to->marks = text_field(list, "marks", to->marks);
    to->p = text_field(list, "p", to->p);
    to->top = integer_field(list, "top", to->top);
    to->subjects = flag_field(list, "subjects", to->subjects);
    to->hide_ns = flag_field(list, "hide_ns", to->hide_ns);
    to->log = flag_field(list, "log", to->log);
    to->table = flag_field(list, "table", to->table);
}

static void fill_tabulation(SEXP list, mctp_tabulation *to) {
    to->results = results_field(list, "results", &to->result_count);
    to->names = names_field(list, "names");
    to->shown = names_field(list, "shown");
    to->digits = integer_field(list, "digits", to->digits);
}

#endif
