package io.qsense.studies.internal.report;

import com.samskivert.mustache.Mustache;
import io.qsense.internal.support.Resources;
import java.io.StringReader;
import java.util.Map;

/** Fills HTML templates. Every value is escaped, and the pages load nothing from the network. */
public final class Pages {
    private Pages() {}

    public static String render(Class<?> beside, String template, Map<String, Object> model) {
        return Mustache.compiler()
                .emptyStringIsFalse(true)
                .withLoader(partial -> new StringReader(Resources.text(Pages.class, partial)))
                .compile(Resources.text(beside, template))
                .execute(model);
    }
}
