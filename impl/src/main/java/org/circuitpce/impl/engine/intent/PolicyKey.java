/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intent;

import java.net.InetAddress;
import java.util.Optional;

/** An SR Policy at one router (RFC 9256, section 2.1). */
public record PolicyKey(InetAddress pcc, Optional<InetAddress> endpoint, long color) {
}
