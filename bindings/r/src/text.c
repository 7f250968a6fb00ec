/* R strings, in any encoding and locale, as the UTF-8 that the library reads. */
#include "glue.h"

#include <locale.h>

static int is_ascii(const char *text) {
    for (; *text; text++) {
        if ((unsigned char)*text > 127) {
            return 0;
        }
    }
    return 1;
}

/* The C locale says nothing about bytes beyond ASCII, and UTF-8 is what files hold there. */
static int locale_means_utf8(void) {
    const char *name = setlocale(LC_CTYPE, NULL);
    return name && (strcmp(name, "C") == 0 || strcmp(name, "POSIX") == 0 ||
                    strstr(name, "UTF-8") || strstr(name, "utf8") || strstr(name, "utf-8"));
}

/* What should be UTF-8 goes as it is, for the library to accept or refuse. R's translation would
 * silently rewrite bytes that it cannot read as "<e4>". */
const char *utf8_text(SEXP string) {
    const char *text = CHAR(string);
    cetype_t encoding = Rf_getCharCE(string);
    if (encoding == CE_UTF8 || encoding == CE_BYTES ||
        (encoding == CE_NATIVE && (is_ascii(text) || locale_means_utf8()))) {
        return text;
    }
    return Rf_translateCharUTF8(string);
}

static void require_strings(SEXP strings) {
    if (TYPEOF(strings) != STRSXP) {
        Rf_error("Expected text, not an object of type %s.", Rf_type2char(TYPEOF(strings)));
    }
}

/* A list that ends in NULL. */
mctp_names utf8_texts(SEXP strings) {
    if (strings == R_NilValue) {
        return NULL;
    }
    require_strings(strings);
    R_xlen_t count = XLENGTH(strings);
    const char **texts = (const char **)R_alloc((size_t)count + 1, sizeof *texts);
    for (R_xlen_t i = 0; i < count; i++) {
        texts[i] = utf8_text(STRING_ELT(strings, i));
    }
    texts[count] = NULL;
    return texts;
}

/* A copy that is marked as UTF-8, and so means the same in a process with another locale. */
SEXP as_utf8(SEXP strings) {
    require_strings(strings);
    R_xlen_t count = XLENGTH(strings);
    SEXP copy = PROTECT(Rf_allocVector(STRSXP, count));
    for (R_xlen_t i = 0; i < count; i++) {
        SEXP string = STRING_ELT(strings, i);
        SET_STRING_ELT(copy, i, string);
        if (Rf_getCharCE(string) != CE_UTF8 && !is_ascii(CHAR(string))) {
            SET_STRING_ELT(copy, i, Rf_mkCharCE(utf8_text(string), CE_UTF8));
        }
    }
    UNPROTECT(1);
    return copy;
}
