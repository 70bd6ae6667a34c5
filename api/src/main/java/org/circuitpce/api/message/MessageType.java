/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.message;

import java.util.List;
import java.util.Optional;

/** The message types of RFC 5440, RFC 8231, RFC 8281 and RFC 8253. */
public enum MessageType {
    OPEN(1), KEEPALIVE(2), REQUEST(3), REPLY(4), NOTIFICATION(5), ERROR(6), CLOSE(7),
    REPORT(10), UPDATE(11), INITIATE(12), START_TLS(13);

    private static final List<MessageType> ALL = List.of(values());

    private final int code;

    MessageType(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    public static Optional<MessageType> of(int code) {
        return ALL.stream().filter(type -> type.code == code).findFirst();
    }
}
