"""What every HTTP endpoint shares: authentication, errors, paging and fields."""
