/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The {@code pce:} commands of the Karaf shell. */
package org.circuitpce.operator.shell;
