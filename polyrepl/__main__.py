import sys

from polyrepl.cli import main

sys.exit(main())
