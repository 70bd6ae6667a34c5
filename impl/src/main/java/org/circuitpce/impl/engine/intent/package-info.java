/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** What the operator orders: circuits and policies. */
package org.circuitpce.impl.engine.intent;
