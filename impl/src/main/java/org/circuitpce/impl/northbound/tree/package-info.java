/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Reads MD-SAL's trees and their changes by the names of the nodes, whatever the module. */
package org.circuitpce.impl.northbound.tree;
