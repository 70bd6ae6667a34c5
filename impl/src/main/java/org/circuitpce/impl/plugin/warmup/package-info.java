/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Runs the real code on a made-up network, so that the JVM has compiled it before the first real failure. */
package org.circuitpce.impl.plugin.warmup;
