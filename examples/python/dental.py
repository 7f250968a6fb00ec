"""Does the distance grow with age, and at which ages do boys and girls differ?"""

import rankmctp

fit = rankmctp.fit(rankmctp.example_data(), response="distance",
                   subject="subject", between="sex", within="age")

print(fit.compare("age"))
print()
print(fit.compare("sex", by="age"))
