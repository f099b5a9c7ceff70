package main

import (
	"testing"

	"github.com/cardstock/cardstock/contracttests"
)

func TestPaperSupplierConforms(t *testing.T) { contracttests.Supplier(t, newPaperSupplier()) }
