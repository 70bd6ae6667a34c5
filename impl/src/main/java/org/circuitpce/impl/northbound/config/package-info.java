/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Reads the configuration and follows its changes. */
package org.circuitpce.impl.northbound.config;
