/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import org.circuitpce.api.Bytes;
import org.circuitpce.api.message.PcepMessage;

/** What the decoder made of one frame. A failure is a value, so that the session can answer it. */
public sealed interface Decoded {
    /** A message whose objects fill it exactly. Single objects may still be malformed. */
    record Message(PcepMessage message, int length) implements Decoded {
    }

    /** A message of a type that has no name here. */
    record UnknownType(int type, Bytes body) implements Decoded {
    }

    /** The stream can no longer be trusted to be at a boundary. Nothing more is decoded. */
    record FramingLost(String reason, boolean wrongVersion) implements Decoded {
    }
}
