/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

/** What must change nothing about the outcome of a calm history. */
enum Disturbance {
    NONE,
    /** The PCE dies at random moments: before or after a write to the store, before or after a message. */
    CRASHES,
    /** Between the steps, nodes and links get other names and addresses, at times while the PCE is down. */
    RENAMES,
    /** The feed is lost while labels swap, and after a restart it comes later than the routers, a peer at a time. */
    LATE_FEED
}
