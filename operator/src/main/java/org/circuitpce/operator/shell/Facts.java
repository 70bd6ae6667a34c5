/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.base.Joiner;
import com.google.common.base.Strings;
import java.util.Collection;
import java.util.Objects;

/** Labelled values, one a line. Those that are null or empty are left out. */
final class Facts {
    private static final int LABEL_WIDTH = 13;

    private final StringBuilder text = new StringBuilder();

    Facts add(String label, Object value) {
        var shown = value instanceof Collection<?> values ? Joiner.on(", ").join(values) : Objects.toString(value, "");
        if (!shown.isEmpty()) {
            text.append(Strings.padEnd(label + " ", LABEL_WIDTH, ' ')).append(shown.replace("\n", "\\n")).append('\n');
        }
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
