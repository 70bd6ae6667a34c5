/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.datastore;

import java.time.Duration;
import java.util.Optional;

/**
 * The parameters of a commit (RFC 6241, section 8.4.5.1).
 *
 * @param timeout present if it is a confirmed commit
 */
public record Confirmation(Optional<Duration> timeout, Optional<String> persist, Optional<String> persistId) {
}
