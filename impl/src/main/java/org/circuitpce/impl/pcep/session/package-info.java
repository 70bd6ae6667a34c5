/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The PCEP server and the session machine of RFC 5440. */
package org.circuitpce.impl.pcep.session;
