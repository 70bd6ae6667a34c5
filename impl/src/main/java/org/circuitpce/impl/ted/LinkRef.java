/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

/** A link's identity. The same id between other nodes is another link. */
public record LinkRef(String id, String source, String destination) {
}
