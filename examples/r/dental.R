# Do children's jaws grow from age to age, and do boys and girls differ at each age?
library(rankmctp)

fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")

print(rank_compare(fit, "age"))
cat("\n")
print(rank_compare(fit, "sex", by = "age"))
