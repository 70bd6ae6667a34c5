/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;

/** The errors of RFC 4271, section 4.5, with the subcodes of RFCs 4486, 5492 and 6608. */
public enum BgpError {
    NOT_SYNCHRONISED(1, 1), BAD_MESSAGE_LENGTH(1, 2), BAD_MESSAGE_TYPE(1, 3),
    MALFORMED_OPEN(2, 0), UNSUPPORTED_VERSION(2, 1), BAD_PEER_AS(2, 2), BAD_IDENTIFIER(2, 3),
    UNSUPPORTED_PARAMETER(2, 4), UNACCEPTABLE_HOLD_TIME(2, 6), UNSUPPORTED_CAPABILITY(2, 7),
    MALFORMED_ATTRIBUTE_LIST(3, 1), UNRECOGNISED_WELL_KNOWN_ATTRIBUTE(3, 2), OPTIONAL_ATTRIBUTE_ERROR(3, 9),
    HOLD_TIMER_EXPIRED(4, 0),
    UNEXPECTED_IN_OPEN_SENT(5, 1), UNEXPECTED_IN_OPEN_CONFIRM(5, 2), UNEXPECTED_IN_ESTABLISHED(5, 3),
    TOO_MANY_ROUTES(6, 1), SHUTDOWN(6, 2), DECONFIGURED(6, 3), RESET(6, 4), CONNECTION_REJECTED(6, 5),
    CONFIGURATION_CHANGED(6, 6), COLLISION(6, 7), OUT_OF_RESOURCES(6, 8);

    private final int code;
    private final int subcode;

    BgpError(int code, int subcode) {
        this.code = code;
        this.subcode = subcode;
    }

    static Optional<BgpError> of(int code, int subcode) {
        return Stream.of(values()).filter(error -> error.code == code && error.subcode == subcode).findFirst();
    }

    public BgpMessage.Notification with(byte... data) {
        return new BgpMessage.Notification(code, subcode, Bytes.copyOf(data));
    }

    BgpMessage.Unreadable because(String reason, byte... data) {
        return new BgpMessage.Unreadable(with(data), reason);
    }
}
