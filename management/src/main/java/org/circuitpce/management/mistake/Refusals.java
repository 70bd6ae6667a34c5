/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.mistake;

import java.util.Map;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;

/** NETCONF's errors. */
public final class Refusals {
    private Refusals() {
    }

    /** For what is wrong with the operation. */
    public static DocumentedException of(ErrorTag tag, String message) {
        return new DocumentedException(message, ErrorType.PROTOCOL, tag, ErrorSeverity.ERROR);
    }

    /** For what is wrong with the data. */
    public static DocumentedException of(Mistake mistake) {
        return new DocumentedException(mistake.message(), ErrorType.APPLICATION, mistake.tag(), ErrorSeverity.ERROR);
    }

    /** For a mistake that a parser has stumbled over. */
    public static DocumentedException of(Mistake mistake, Exception cause) {
        return new DocumentedException(mistake.message(), cause, ErrorType.APPLICATION, mistake.tag(),
            ErrorSeverity.ERROR);
    }

    /** For what the datastore has refused or failed at. */
    public static DocumentedException of(Throwable failure) {
        return of(CommitFailures.explain(failure).orElseGet(() -> new Mistake(ErrorTag.OPERATION_FAILED,
            Mistake.malformed(failure).message())));
    }

    /** For what a session stands in the way of; 0 is something that is no session. */
    public static DocumentedException by(long session, ErrorTag tag, String message) {
        return new DocumentedException(message, ErrorType.PROTOCOL, tag, ErrorSeverity.ERROR,
            Map.of("session-id", Long.toString(session)));
    }
}
