/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Conversions between the engine's values and the types that YANG Tools generates. */
package org.circuitpce.impl.northbound.model;
