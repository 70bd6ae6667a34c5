/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Reads files as people save them. */
package org.circuitpce.operator.input;
