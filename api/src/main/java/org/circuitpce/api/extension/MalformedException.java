/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.extension;

import java.io.Serial;
import java.util.Optional;
import org.circuitpce.api.PcepError;
import org.eclipse.jdt.annotation.Nullable;

/** Bytes that break their element's rules. It costs the enclosing object, not the session. */
public final class MalformedException extends Exception {
    @Serial
    private static final long serialVersionUID = 1L;

    private final int errorType;
    private final int errorValue;

    /** A fault for which no RFC names an error of its own. */
    public MalformedException(String reason) {
        this(reason, null);
    }

    public MalformedException(String reason, @Nullable Throwable cause) {
        super(reason, cause, false, false);
        errorType = 0;
        errorValue = 0;
    }

    public MalformedException(PcepError error, String reason) {
        super(reason, null, false, false);
        errorType = error.type();
        errorValue = error.value();
    }

    /** What to tell the sender, if not just that the object is malformed. */
    public Optional<PcepError> error() {
        return errorType == 0 ? Optional.empty() : Optional.of(new PcepError(errorType, errorValue));
    }
}
