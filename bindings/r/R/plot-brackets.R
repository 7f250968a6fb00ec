# A tier from 1 for each bracket, so that no two in a tier and panel touch. Short ones lie lowest.
bracket_tiers <- function(from, to, panel = 1L) {
  left <- pmin(from, to)
  right <- pmax(from, to)
  panel <- rep_len(as.integer(as.factor(panel)), length(left))
  tiers <- integer(length(left))
  for (i in order(signif(right - left, 9L), left)) {
    taken <- tiers[panel == panel[[i]] & left <= right[[i]] & right >= left[[i]]]
    tiers[[i]] <- match(FALSE, seq_len(length(taken) + 1L) %in% taken)
  }
  tiers
}

# The height of a tier, as a share of the data's range.
bracket_step <- function(tier_count) {
  min(0.09, 1.5 / tier_count)
}

most_tiers <- 50L

# The layers of brackets or letters above the data's `span`.
mark_layers <- function(marks, layout, span, is_log) {
  if (nrow(marks) == 0L) {
    return(NULL)
  }
  if (max(marks$tier) > most_tiers) {
    fail("The brackets would stand more than ", most_tiers, " high. Use labels = \"letters\", ",
         "hide_ns = TRUE or a smaller family.", class = status_classes[[2L]])
  }
  leg <- 0.18
  height <- function(above_bar) {
    shares <- (marks$tier - 0.4 + above_bar) * bracket_step(max(marks$tier))
    vapply(shares, function(share) widened(span, share, is_log)[[2L]], 0)
  }
  centre <- (marks$left + marks$right) / 2
  to_neighbour <- stats::ave(centre, row_keys(marks[c("panel", "tier")]), FUN = function(x) {
    gaps <- diff(c(-Inf, sort(x), Inf))
    pmin(gaps[-1L], gaps[-length(gaps)])[rank(x, ties.method = "first")]
  })
  reach <- pmin(0.46 * to_neighbour, 0.99 * (centre - layout$limits[[1L]]),
                0.99 * (layout$limits[[2L]] - centre))
  labels <- data.frame(marks[c("panel", "label")], xmin = centre - reach, xmax = centre + reach,
                       ymin = height(0.04), ymax = height(0.98 - leg), hjust = 0.5)
  corners <- data.frame(
    panel = rep(marks$panel, each = 4L), bracket = rep(seq_along(centre), each = 4L),
    x = c(rbind(marks$left, marks$left, marks$right, marks$right)),
    y = c(rbind(height(-leg), height(0), height(0), height(-leg)))
  )
  list(
    if (any(marks$left < marks$right)) {
      ggplot2::geom_path(ggplot2::aes(.data$x, .data$y, group = .data$bracket), corners,
                         colour = "grey15", linewidth = 0.35, inherit.aes = FALSE)
    },
    fitted_labels(labels)
  )
}
