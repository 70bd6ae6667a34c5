/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Serves the web view and the metrics. */
package org.circuitpce.operator.web;
