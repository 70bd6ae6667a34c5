/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Small clients for the management interfaces of a PCE on this host. */
package org.circuitpce.tools.client;
