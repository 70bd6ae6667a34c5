/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

/** The states of RFC 4271, section 8.2.2, in the order in which a session comes up. */
public enum SessionState {
    IDLE, ACTIVE, CONNECT, OPEN_SENT, OPEN_CONFIRM, ESTABLISHED
}
