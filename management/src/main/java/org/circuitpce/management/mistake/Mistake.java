/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.mistake;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import org.opendaylight.yangtools.yang.common.ErrorTag;

/** What is wrong with a request, as RESTCONF and NETCONF both say it. */
public record Mistake(ErrorTag tag, String message) {
    private static final int MAX_QUOTED = 80;

    /** In the words of the parser that failed. */
    public static Mistake malformed(Throwable failure) {
        return new Mistake(ErrorTag.MALFORMED_MESSAGE,
            CommitFailures.plain(String.valueOf(Throwables.getRootCause(failure).getMessage())));
    }

    public static String quoted(String text) {
        return '"' + Ascii.truncate(text, MAX_QUOTED, "...") + '"';
    }
}
