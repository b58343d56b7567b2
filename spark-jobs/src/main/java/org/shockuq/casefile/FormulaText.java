package org.shockuq.casefile;

import com.typesafe.config.ConfigUtil;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shockuq.data.Text;
import org.shockuq.formula.Formula;
import org.shockuq.formula.FormulaException;
import org.shockuq.formula.Program;

/** Parses the formulas of a section, and notes them. A name that differs from a known one in letter case alone is taken for it. */
record FormulaText(Section keys, List<String> names) {
    private static final Pattern NAME = Pattern.compile("(?<![\\p{L}\\d_.])[\\p{L}_][\\p{L}\\d_]*");

    Formula one(String key, @Nullable String fallback) {
        String written = keys.raw(key, fallback);
        String text = respelt(key, written);
        Formula formula = parsed(key, text);
        keys.note(key, Text.number(written).isPresent() ? text : ConfigUtil.quoteString(text), fallback);
        return formula;
    }

    /** A list of one formula for each axis. */
    List<Formula> pair(String key) {
        List<String> texts = keys.pair(key, "[f, g]").stream()
                .map(written -> respelt(key, written))
                .toList();
        keys.note(key, texts.stream().map(ConfigUtil::quoteString).toList().toString(), null);
        return texts.stream().map(text -> parsed(key, text)).toList();
    }

    private String respelt(String key, String written) {
        return Double.isFinite(Text.numberOrNaN(written))
                ? Text.of(keys.parseNumber(key, written))
                : NAME.matcher(written).replaceAll(name -> Text.meant(name.group(), names));
    }

    private Formula parsed(String key, String text) {
        try {
            return Formula.parse(text);
        } catch (FormulaException e) {
            throw keys.fault(key, String.valueOf(e.getMessage()));
        }
    }

    /** The value of a formula of numbers; NaN for any other text. */
    static double constant(String text) {
        try {
            Formula formula = Formula.parse(text);
            return formula.names().isEmpty() ? new Program(List.of(formula), List.of()).valueAt() : Double.NaN;
        } catch (FormulaException e) {
            return Double.NaN;
        }
    }
}
