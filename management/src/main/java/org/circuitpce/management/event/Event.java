/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.event;

/** A notification in its envelope, as RFC 5277 XML and RFC 8040 JSON. Each is a single line. */
public record Event(String xml, String json) {
}
