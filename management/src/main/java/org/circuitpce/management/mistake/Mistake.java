/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.mistake;

import com.google.common.base.Ascii;
import org.opendaylight.yangtools.yang.common.ErrorTag;

/** What is wrong with a request, as RESTCONF and NETCONF both say it. */
public record Mistake(ErrorTag tag, String message) {
    private static final int MAX_QUOTED = 80;

    static String quoted(String text) {
        return '"' + Ascii.truncate(text, MAX_QUOTED, "...") + '"';
    }
}
